// Written by `cargo run -p interval-core --features mpfr --example tables`.

use super::Constant;

/// π/2.
pub(crate) const HALF_PI: Constant = Constant { pair: [1.5707963267948966, 6.123233995736766e-17], exponent: 1, digits: [
    0xc90fdaa22168c234, 0xc4c6628b80dc1cd1, 0x29024e088a67cc74, 0x020bbea63b139b22,
    0x514a08798e3404dd, 0xef9519b3cd3a431b, 0x302b0a6df25f1437, 0x4fe1356d6d51c245,
] };

/// ln 2.
pub(crate) const LN_2: Constant = Constant { pair: [0.6931471805599453, 2.3190468138462996e-17], exponent: 0, digits: [
    0xb17217f7d1cf79ab, 0xc9e3b39803f2f6af, 0x40f343267298b62d, 0x8a0d175b8baafa2b,
    0xe7b876206debac98, 0x559552fb4afa1b10, 0xed2eae35c1382144, 0x27573b291169b825,
] };

/// ln 10.
pub(crate) const LN_10: Constant = Constant { pair: [2.302585092994046, -2.1707562233822494e-16], exponent: 2, digits: [
    0x935d8dddaaa8ac16, 0xea56d62b82d30a28, 0xe28fecf9da5df90e, 0x83c61e8201f02d72,
    0x962f02d7b1a8105c, 0xcc70cbc02c5f0d68, 0x2c622418410be2da, 0xfb8f788402e516d6,
] };

/// 1/ln 2.
pub(crate) const LOG2_E: Constant = Constant { pair: [1.4426950408889634, 2.0355273740931033e-17], exponent: 1, digits: [
    0xb8aa3b295c17f0bb, 0xbe87fed0691d3e88, 0xeb577aa8dd695a58, 0x8b25166cd1a13247,
    0xde1c43f755176cd6, 0x24d92f75c16be0b3, 0xea90b9e60c4a909f, 0xc4bfaf0353df39b3,
] };

/// 1/ln 10.
pub(crate) const LOG10_E: Constant = Constant { pair: [0.4342944819032518, 1.098319650216765e-17], exponent: -1, digits: [
    0xde5bd8a937287195, 0x355baaafad33dc32, 0x3ee3460245c9a202, 0x3a3f2d44f78ea53c,
    0x75424efa1402f3f2, 0x92235592c6464a15, 0x18ce3bd9fd38dcbc, 0x6fa2b8d2c8cda7b3,
] };

/// The 64-bit digits of 1/(2π), most significant first.
pub(crate) static TURNS_PER_RADIAN: [u64; 27] = [
    0x28be60db9391054a, 0x7f09d5f47d4d3770, 0x36d8a5664f10e410, 0x7f9458eaf7aef158,
    0x6dc91b8e909374b8, 0x01924bba82746487, 0x3f877ac72c4a69cf, 0xba208d7d4baed121,
    0x3a671c09ad17df90, 0x4e64758e60d4ce7d, 0x272117e2ef7e4a0e, 0xc7fe25fff7816603,
    0xfbcbc462d6829b47, 0xdb4d9fb3c9f2c26d, 0xd3d18fd9a797fa8b, 0x5d49eeb1faf97c5e,
    0xcf41ce7de294a4ba, 0x9afed7ec47e35742, 0x1580cc11bf1edaea, 0xfc33ef0826bd0d87,
    0x6a78e45857b986c2, 0x19666157c5281a10, 0x237ff620135cc9cc, 0x41818555b29cea32,
    0x58389ef0231ad1f1, 0x0670d9f3773a024a, 0xa0d6711da2e58729,
];
