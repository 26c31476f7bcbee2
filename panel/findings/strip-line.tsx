import type { ReactNode } from 'react';
import type { Severity } from '../../trace/findings/finding.ts';
import { Icon } from '../parts/icon.tsx';

interface Props {
  severity: Severity;
  className?: string;
  actions?: ReactNode;
  children: ReactNode;
}

export function StripLine({ severity, className = '', actions, children }: Props): ReactNode {
  return (
    <div className={`finding ${severity} ${className}`}>
      <span role="img" aria-label={severity}>
        <Icon name={severity} />
      </span>
      <p>{children}</p>
      {actions && <div className="actions">{actions}</div>}
    </div>
  );
}
