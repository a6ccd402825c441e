/** What a chain's state starts with. */
@unmanaged
export class Generator {
  random: u64;
}

/** SplitMix64's finaliser: well-mixed bits, which differ for any two inputs. */
export function mixed(value: u64): u64 {
  let bits = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

/** SplitMix64. */
export function draw(generator: Generator): u64 {
  const state = generator.random + 0x9e3779b97f4a7c15;
  generator.random = state;
  return inline.always(mixed(state));
}

export function below(bits: u64, limit: i32): i32 {
  return <i32>(((bits & 0xffffff) * <u64>limit) >> 24);
}
