import { useEffect, useState } from 'react';
import { prefersLessMotion } from '../parts/less-motion.ts';

const TICK = 100;

/**
 * The page's time. A waiting page reports it once a second. While `ticking`, the time since then is added, so that
 * bars grow smoothly, unless the user has asked for less motion.
 */
export function usePageClock(reported: number, receivedAt: number | undefined, ticking: boolean): number {
  const [local, setLocal] = useState(() => performance.now());
  const running = ticking && receivedAt !== undefined && !prefersLessMotion();
  useEffect(() => {
    if (!running) return;
    const timer = setInterval(() => setLocal(performance.now()), TICK);
    return () => clearInterval(timer);
  }, [running]);
  return running ? reported + Math.max(0, local - receivedAt) : reported;
}
