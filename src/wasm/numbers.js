// Long lists cross between JavaScript and Rust in one copy, not in a call for each number.

/** Short lists, such as the rows of a matrix, pass through here: Rust copies each at once. */
const scratch = new Float64Array(1024);

/**
 * @param {ArrayLike<unknown>} list
 * @returns {Float64Array | undefined} undefined unless it holds nothing but numbers
 */
export function packNumbers(list) {
  const numbers =
    list.length > scratch.length ? new Float64Array(list.length) : scratch.subarray(0, list.length);
  for (let index = 0; index < numbers.length; index++) {
    const item = list[index];
    if (typeof item !== "number") return undefined;
    numbers[index] = item;
  }
  return numbers;
}

/**
 * @param {Float64Array} numbers
 * @returns {number[]}
 */
export function unpackNumbers(numbers) {
  const list = new Array(numbers.length);
  for (let index = 0; index < numbers.length; index++) list[index] = numbers[index];
  return list;
}
