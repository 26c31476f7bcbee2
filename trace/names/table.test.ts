import { describe, expect, it } from 'vitest';
import table from './table.json';

const namesOf = ({ functions, values }) => [...functions, ...values];
const releasesWith = (name) =>
  table.releases.filter((release) =>
    table.p5.some((group) => group.releases.includes(release) && namesOf(group).includes(name)),
  );
const between = (first, last) =>
  table.releases.slice(table.releases.indexOf(first), table.releases.indexOf(last) + 1);
const library = (name, version = '') =>
  table.libraries.find((entry) => entry.name === name && entry.version.startsWith(version));

describe('the names of p5', () => {
  it.each([
    ['createCanvas', '1.0.0', '2.4.0'],
    ['mouseX', '1.0.0', '2.4.0'],
    ['p5.Vector.random2D', '1.0.0', '2.4.0'],
    ['p5.Font.prototype.textToPoints', '1.0.0', '2.4.0'],
    ['curveVertex', '1.0.0', '1.11.13'],
    ['describe', '1.2.0', '2.4.0'],
    ['createFramebuffer', '1.7.0', '2.4.0'],
    ['splineVertex', '2.0.5', '2.4.0'],
    ['p5.registerAddon', '2.0.5', '2.4.0'],
  ])('has %s from %s to %s', (name, first, last) => {
    expect(releasesWith(name)).toEqual(between(first, last));
  });

  it('tells functions from values', () => {
    const everywhere = table.p5.find(({ releases }) => releases.length === table.releases.length);
    expect(everywhere.functions).toEqual(expect.arrayContaining(['random', 'p5.Vector']));
    expect(everywhere.values).toEqual(expect.arrayContaining(['width', 'TWO_PI']));
  });

  it.each(['setup', 'preload', 'loadSound', 'document'])('does not have %s', (name) => {
    expect(releasesWith(name)).toEqual([]);
  });
});

describe('the libraries', () => {
  it.each([
    ['p5.sound', '0.4', ['loadSound', 'p5.Oscillator'], 'midiToFreq'],
    ['p5.sound', '1.11', ['loadSound', 'midiToFreq'], 'createCanvas'],
    ['ml5', '0.12', ['ml5', 'ml5.poseNet'], 'ml5.bodyPose'],
    ['ml5', '1.', ['ml5', 'ml5.bodyPose'], 'ml5.poseNet'],
    ['p5play', '', ['Sprite', 'allSprites'], 'planck'],
    ['p5.createloop', '', ['createLoop', 'animLoop'], 'frameRate'],
    ['p5.plotsvg', '', ['beginRecordSVG'], 'curveVertex'],
    ['matter.js', '', ['Matter', 'Matter.Engine'], 'Engine'],
  ])('%s %s has %j, and not %s', (name, version, has, lacks) => {
    expect(namesOf(library(name, version))).toEqual(expect.arrayContaining(has));
    expect(namesOf(library(name, version))).not.toContain(lacks);
  });

  it.each([
    ['p5.sound', '1.11', '1.0.0', '1.11.13'],
    ['p5.createloop', '', '1.0.0', '1.11.5'],
    ['p5.brush', '2.', '2.0.5', '2.4.0'],
    ['Tone', '14.', '1.0.0', '2.4.0'],
  ])('%s %s runs on p5 %s to %s', (name, version, first, last) => {
    expect(library(name, version).runsOn).toEqual(between(first, last));
  });

  it('says what has to be above each', () => {
    expect(library('p5play')).toMatchObject({ needs: ['planck'], extendsP5: true });
    expect(library('p5.brush')).toMatchObject({ needs: [], extendsP5: true });
    expect(library('matter.js')).toMatchObject({ needs: [], extendsP5: false, fileNames: ['matter'] });
  });

  it('leaves out private names and what bundlers leave behind', () => {
    const names = [...table.p5, ...table.libraries].flatMap(namesOf);
    expect(names.filter((name) => /(^|\.)_|^[a-z]$|regenerator|webpack/.test(name))).toEqual([]);
  });
});
