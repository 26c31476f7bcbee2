// The little that every p5 release has in common.
import { isFunction, ownValue, type PageFunction, type PageObject } from '../page/natives.ts';

export type P5 = PageFunction & PageObject & { prototype: PageObject };

/** The first method that every p5 constructor calls. */
export const CONSTRUCTION_METHOD = '_initializeInstanceVariables';

export function isP5(value: unknown): value is P5 {
  return isFunction(value) && isFunction(ownValue(ownValue(value, 'prototype'), CONSTRUCTION_METHOD));
}

export function apiOf(p5: P5): 1 | 2 {
  return ownValue(p5, 'lifecycleHooks') ? 2 : 1;
}

export function versionOf(p5: object): string | undefined {
  const version = ownValue(p5, 'VERSION');
  return typeof version === 'string' ? version : undefined;
}

export function globalP5(): P5 | undefined {
  const value = ownValue(window, 'p5');
  return isP5(value) ? value : undefined;
}
