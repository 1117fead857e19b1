import type { ButtonHTMLAttributes, ReactNode } from 'react';
import { Icon, type IconName } from './icon';

interface ButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  /** Disables the button, and says why. */
  readonly whyNot?: string | undefined;
}

export function Button({ whyNot, title, disabled, className = '', ...rest }: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      className={`button ${className}`}
      title={whyNot ?? title}
      disabled={disabled || whyNot !== undefined}
      {...rest}
    />
  );
}

interface IconButtonProps extends ButtonProps {
  readonly icon: IconName;
  readonly label: string;
}

export function IconButton({ icon, label, ...rest }: IconButtonProps): ReactNode {
  return (
    <Button className="icon-button" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </Button>
  );
}
