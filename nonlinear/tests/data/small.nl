g3 1 1 0	# maximise (v0 + 2*v1)^2 + 0.5*v2 with v0*v1 <= 3, 1 <= v0 + v2 <= 4, v2 integer
 3 2 1 1 0	# variables, constraints, objectives, ranges, equations
 1 1	# nonlinear constraints, objectives
 0 0	# network constraints
 2 2 2	# nonlinear variables in constraints, objectives, both
 0 0 1 1	# network variables, functions, arithmetic, flags
 0 1 0 0 0	# binary, integer, nonlinear integer variables
 4 3	# linear terms in constraints, objectives
 0 0	# lengths of names
 0 0 1 0 0	# common expressions
S4 1 scale
0 2.5
V3 2 0
0 1
1 2
n0
C0
o2
v0
v1
C1
s0
O0 1
o5
v3
l2
d1
0 1
x1
1 0.25
r
1 3
0 1 4
b
0 -1 2
2 0.5
3
k2
2
3
J0 2
0 0
1 0
J1 2
0 1
2 1
G0 3
0 0
1 0
2 0.5
