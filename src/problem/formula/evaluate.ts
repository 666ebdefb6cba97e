import { isApplication, operationOf, schedule, type Tree } from './tree';

export type Evaluator = (first: number, second?: number) => number;

const VARIABLE_SLOTS = 2;

/** Turns a tree in one or two variables into a function, without generating code. */
export function compile(tree: Tree): Evaluator {
  const nodes = schedule(tree);
  const slots = new Map(nodes.map((node, index) => [node, VARIABLE_SLOTS + index]));
  const constants: number[] = [];
  const slotOf = (operand: Tree): number => {
    if (typeof operand === 'number') return VARIABLE_SLOTS + nodes.length + constants.push(operand) - 1;
    return isApplication(operand) ? (slots.get(operand) as number) : operand.variable;
  };
  const steps = nodes.map(({ operation, operands }) => {
    // A missing operand repeats the first, which min and max ignore like the rest.
    const [a, b = a, c = a] = operands.map(slotOf);
    return { run: operationOf(operation), a, b, c };
  });
  const result = slotOf(tree);
  const values = new Float64Array(VARIABLE_SLOTS + nodes.length + constants.length);
  values.set(constants, VARIABLE_SLOTS + nodes.length);

  return (first, second = 0) => {
    values[0] = first;
    values[1] = second;
    for (let index = 0; index < steps.length; index++) {
      const { run, a, b, c } = steps[index];
      values[VARIABLE_SLOTS + index] = run(values[a], values[b], values[c]);
    }
    return values[result];
  };
}
