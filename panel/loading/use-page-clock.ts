import { useEffect, useState } from 'react';

const TICK = 100;

/** The page's time. A waiting page sends nothing, so while `ticking` the time since its last message is added. */
export function usePageClock(reported: number, receivedAt: number | undefined, ticking: boolean): number {
  const [local, setLocal] = useState(() => performance.now());
  const running = ticking && receivedAt !== undefined;
  useEffect(() => {
    if (!running) return;
    const timer = setInterval(() => setLocal(performance.now()), TICK);
    return () => clearInterval(timer);
  }, [running]);
  return running ? reported + Math.max(0, local - receivedAt) : reported;
}
