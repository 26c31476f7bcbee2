import { useState } from 'react';
import type { Size } from '../parts/use-size.ts';

/** The size to lay out for. While `held`, and until the next change after that, it stays as it was. */
export function useRoom(size: Size, held: boolean): Size {
  const [last, setLast] = useState({ size, room: size });
  if (last.size === size) return last.room;
  const room = held && last.room.width > 0 ? last.room : size;
  setLast({ size, room });
  return room;
}
