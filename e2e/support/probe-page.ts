// A page that notes everything a sketch could rely on, to be compared with and without the inspector.
import { is2x } from './pages.ts';
import { sketchPage } from './site.ts';

const NOTES = `
  const facts = [];
  const note = (...parts) => void facts.push(parts.join(' '));
  const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
  const promises = {};
  const nameOf = (promise) => Object.keys(promises).find((name) => promises[name] === promise);
  const text = (reason) => String(reason?.message ?? reason);
  addEventListener('unhandledrejection', ({ reason, promise }) => {
    // This one races with the first frame, so it is noted at a fixed point instead.
    if (text(reason) === 'init rejects') window.initUnhandled = true;
    else note('unhandled', text(reason), nameOf(promise));
  });
  addEventListener('rejectionhandled', ({ promise }) => note('handled late', nameOf(promise)));
  addEventListener('error', ({ error, filename, lineno }) => note('uncaught', text(error), filename.split('/').pop(), lineno));
  addEventListener('message', () => note('stray message'));`;

const LOADERS = `
  const cached = Object.assign(Promise.resolve('cached'), { cancel() {} });
  const thrown = new Error('thrown');
  const echoing = function echoing(first, second) { return { self: this, args: [...arguments] }; };
  echoing.version = 3;
  Object.assign(p5.prototype, {
    loadEcho: echoing,
    loadCached: () => cached,
    loadThrowing() { throw thrown; },
    loadRejecting: (reason) => Promise.reject(reason),
    async loadAsyncRejecting(message) { throw new Error(message); },
    loadSelfHandled() { const promise = Promise.reject(new Error('self-handled')); promise.catch(() => {}); return promise; },
    loadThenable: () => ({ then() { note('thenable was touched'); } }),
    async loadAtOnce() {},
    plain: 1,
  });
  note('own function on the prototype', p5.prototype.loadEcho === echoing);

  function provides() {
    this.made = 1;
    this.made += this.plain;
    window.madeGlobal = [];
    note('provided', this.made, Object.hasOwn(this, 'made'), 'absent' in this, Object.keys(this).includes('made'), madeGlobal);
    try { note('probed', typeof absentGlobal, 'absentGlobal' in window); absentGlobal; } catch (error) { note(error.name); }
  }
  function quiet() { note('quiet hook', this === window ? 'window' : this instanceof p5, arguments.length); }
  async function slow() { note('slow hook starts'); await null; note('slow hook ends'); }`;

const HOOKS_1X = `
  function once() { note('once', this.frameCount, this._registeredMethods.pre.includes(once)); this._registeredMethods.pre.splice(this._registeredMethods.pre.indexOf(once), 1); }
  function leaves() { note('leaves', this.frameCount); p5.instance.unregisterMethod?.('post', leaves); }
  p5.prototype.registerMethod('init', provides);
  p5.prototype.registerMethod('init', slow);
  p5.prototype.registerMethod('init', async () => { if (!window.frameCount) throw new Error('init rejects'); });
  for (const hook of [quiet, once, slow]) p5.prototype.registerMethod('pre', hook);
  p5.prototype.registerMethod('post', leaves);
  note('listed as given', p5.prototype._registeredMethods.pre[0] === quiet, p5.prototype.registerMethod.length);`;

const HOOKS_2X = `
  function addon(given, fn, lifecycles) {
    note('addon runs', given === p5, fn === p5.prototype, this === undefined || this === window, arguments.length);
    Object.assign(lifecycles, { presetup: slow, predraw: quiet });
    window.kept = lifecycles;
  }
  p5.registerAddon(addon);
  p5.registerAddon(addon);
  p5.registerAddon((p5, fn, lifecycles) => {
    lifecycles.presetup = quiet;
    lifecycles.postsetup = provides;
    lifecycles.postdraw = () => note('listed while running', [...p5.lifecycleHooks.predraw].includes(quiet));
  });
  note('listed as given', p5.lifecycleHooks.predraw.includes(quiet), p5._registeredAddons?.has(addon), p5.registerAddon.name, p5.registerAddon.length);
  note('plain lifecycles', Object.getPrototypeOf(kept) === Object.prototype);`;

const SKETCH = `
  async function probeLoaders(sketch) {
    const echo = sketch.loadEcho(1, undefined, 3);
    note('echo', echo.self === sketch, echo.args.length, sketch.loadEcho.name, sketch.loadEcho.length, sketch.loadEcho.version, String(sketch.loadEcho).length);
    note('core loader', sketch.loadStrings.name, sketch.loadStrings.length);
    note('same promise', sketch.loadCached() === cached, cached.constructor === Promise, Reflect.ownKeys(cached));
    try { sketch.loadThrowing(); } catch (error) { note('same error', error === thrown); }
    sketch.loadThenable();
    sketch.loadAtOnce().then(() => note('first microtask'));
    Promise.resolve().then(() => note('second microtask'));
    await pause(20);

    promises.dropped = sketch.loadRejecting(new Error('dropped'));
    promises.text = sketch.loadRejecting('just text');
    promises.droppedAsync = sketch.loadAsyncRejecting('dropped async');
    promises.late = sketch.loadAsyncRejecting('caught late');
    sketch.loadRejecting(new Error('caught')).catch((error) => note('catch', error.message));
    try { await sketch.loadAsyncRejecting('awaited'); } catch (error) { note('catch', error.message); }
    sketch.loadSelfHandled();
    await pause(100);
    promises.late.catch(() => {});
    await pause(100);
  }
  const given = {};
  function setup() {
    createCanvas(4, 4);
    // On a busy machine 1.x would draw at once, since a frame's time has already passed.
    frameRate(8);
    note('setup', this === window, arguments.length, window.setup === given.setup);
    Promise.resolve().then(() => note('after setup'));
  }
  function draw() {
    background(frameCount * 40);
    note('draw', frameCount, this === window, window.draw === given.draw, get(1, 1));
    if (frameCount < 5) return;
    noLoop();
    setTimeout(async () => {
      await probeLoaders(p5.instance);
      note('plain again', Object.getPrototypeOf(p5.prototype) === Object.prototype, 'value' in Object.getOwnPropertyDescriptor(p5.prototype, 'plain'));
      note('init unhandled', window.initUnhandled);
      note('keys', Object.keys(window).length, Object.keys(p5.instance).length, Object.keys(p5.prototype).length);
      setTimeout(() => new p5((p) => { p.setup = () => { pause(300).then(() => (window.result = facts)); throw new Error('setup throws'); }; }));
    }, 100);
  }
  Object.assign(given, { setup, draw });`;

export const probePage = (build) =>
  sketchPage(build, {
    'notes.js': NOTES,
    'p5.probe.js': LOADERS + (is2x(build) ? HOOKS_2X : HOOKS_1X),
    'sketch.js': SKETCH,
  });
