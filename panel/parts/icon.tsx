import type { ReactNode } from 'react';

// Drawn, because the system font may lack these signs or turn them into emoji.
const PATHS = {
  reload: 'M13 8a5 5 0 1 1-1.5-3.6M12 1.5v3.3H8.7',
  close: 'M4 4l8 8M12 4l-8 8',
  error: 'M8 1.8a6.2 6.2 0 1 0 .01 0M5.7 5.7l4.6 4.6M10.3 5.7l-4.6 4.6',
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3.2M8 11.6v.1',
  info: 'M8 1.8a6.2 6.2 0 1 0 .01 0M8 7.4v3.8M8 5v.1',
  help: 'M5.6 5.8a2.4 2.4 0 1 1 3.6 2.1c-.8.4-1.2.9-1.2 1.8M8 12.4v.1',
  mute: 'M2.5 6.2h2.3L8 3.5v9L4.8 9.8H2.5zM10.6 6.2l3.4 3.6M14 6.2l-3.4 3.6',
  done: 'M3.5 8.5l3 3 6-7',
  pending: 'M8 1.8a6.2 6.2 0 1 0 .01 0M8 4.6V8l2.4 1.6',
  plus: 'M8 3.5v9M3.5 8h9',
  minus: 'M3.5 8h9',
  up: 'M8 13V3M4 7l4-4 4 4',
  down: 'M8 3v10M4 9l4 4 4-4',
  back: 'M10 4L6 8l4 4',
  critical: 'M8 4l4 4-4 4-4-4z',
  collapsed: 'M6 4l4 4-4 4',
  expanded: 'M4 6l4 4 4-4',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg className={`icon ${name}-icon`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

export function IconButton({
  icon,
  label,
  onClick,
}: {
  icon: IconName;
  label: string;
  onClick: () => void;
}): ReactNode {
  return (
    <button className="icon-button" aria-label={label} title={label} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}
