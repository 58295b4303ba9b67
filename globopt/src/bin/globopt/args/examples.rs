//! The examples at the foot of each `--help`.

pub(super) const PROGRAM: &str = "\
Examples:
  globopt minimize problems/thesis/ex10.mbx
  globopt solve -e 'x^2 + y^2 = 1' -e 'y = x^2' --var 'x=[-2,2]' --var 'y=[-2,2]'
  globopt range -e 'x*(1 - x)' --var 'x=[0,1]'

Exit status:
  0  solved, or proved infeasible
  3  undecided or stopped; what is reported is still proved
  2  bad input or usage
  1  any other failure";

pub(super) const MINIMIZE: &str = "\
Examples:
  globopt minimize -e 'x^2 - 100*cos(x)' --var 'x=[-10,10]'
  globopt minimize -e 'x*y' -e 'x^2 + y^2 <= 1' --var 'x=[-1,1]' --var 'y=[-1,1]' --json
  globopt minimize problems/thesis/ex10.mbx --algorithm mw --stats --plot ex10.svg
  globopt minimize problems/thesis/ex16.mbx --time-limit 600 --checkpoint ex16.ckpt
  globopt minimize --resume ex16.ckpt --checkpoint ex16.ckpt";

pub(super) const SOLVE: &str = "\
Examples:
  globopt solve problems/cases/roots-circle-parabola.mbx
  globopt solve -e 'sin(x) = x/10' --var 'x=[-20,20]' --json";

pub(super) const RANGE: &str = "\
Examples:
  globopt range problems/thesis/ex10.mbx
  globopt range -e 'x*(1 - x)' --var 'x=[0,1]' --search none --form mean-value";

pub(super) const PARTS: &str = "\
Examples:
  globopt minimize problems/thesis/ex10.mbx --box-limit 10 --checkpoint run.ckpt
  globopt split run.ckpt --parts 2 --output parts
  globopt minimize --resume parts/1.ckpt --checkpoint parts/1.ckpt
  globopt minimize --resume parts/2.ckpt --checkpoint parts/2.ckpt
  globopt merge parts/*.ckpt --output run.ckpt";

pub(super) const COMPLETIONS: &str = "\
Examples:
  source <(globopt completions bash)
  globopt completions zsh > _globopt
  globopt completions fish > globopt.fish";
