export async function formulaEvaluators(..._arguments: unknown[]): Promise<undefined> {
  return undefined;
}
