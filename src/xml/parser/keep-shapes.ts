const kept: object[] = [];

/**
 * Keeps idle instances alive. When the last instance of a class is collected, V8 drops the optimised
 * code of all that handled it, and the next documents are read at a third of the speed.
 */
export function keepShapes(...instances: readonly object[]): void {
  kept.push(...instances);
}
