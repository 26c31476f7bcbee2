import { useState, type ReactNode } from 'react';
import { Dialog } from '../parts/dialog.tsx';
import { IconButton } from '../parts/icon.tsx';

interface Props {
  /** In the order in which they run now. */
  names: string[];
  onRun: (names: string[]) => void;
  onClose: () => void;
}

export function RearrangeDialog({ names, onRun, onClose }: Props): ReactNode {
  const [order, setOrder] = useState(names);
  const [dragged, setDragged] = useState<string>();
  const move = (name: string, index: number): void => {
    if (index >= 0 && index < order.length) {
      setOrder(order.filter((other) => other !== name).toSpliced(index, 0, name));
    }
  };

  return (
    <Dialog title="Rearrange the addons" className="rearrange" onClose={onClose}>
      <ol>
        {order.map((name, index) => (
          <li
            key={name}
            draggable
            onDragStart={() => setDragged(name)}
            onDragEnd={() => setDragged(undefined)}
            onDragOver={(event) => {
              event.preventDefault();
              if (dragged !== undefined && dragged !== name) move(dragged, index);
            }}
          >
            <span>{`${index + 1}. ${name}`}</span>
            <IconButton icon="up" label={`Move ${name} earlier`} onClick={() => move(name, index - 1)} />
            <IconButton icon="down" label={`Move ${name} later`} onClick={() => move(name, index + 1)} />
          </li>
        ))}
      </ol>
      <footer>
        <span className="muted">Drag, or use the arrows. No file is changed.</span>
        <button className="primary" onClick={() => onRun(order)}>
          Run in this order
        </button>
      </footer>
    </Dialog>
  );
}
