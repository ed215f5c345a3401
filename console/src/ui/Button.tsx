import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Button as AriaButton, type ButtonProps } from "react-aria-components";
import { Link } from "react-router";
import styles from "./Button.module.css";

interface Props extends Omit<ButtonProps, "className" | "children"> {
  variant?: "primary" | "plain" | "quiet" | "danger" | "link";
  icon?: LucideIcon;
  /** Without children the button is its icon alone, and needs an `aria-label`. */
  children?: ReactNode;
}

export function Button({ variant = "plain", icon: Icon, children, ...props }: Props) {
  return (
    <AriaButton {...props} className={styles[variant]} data-icon-only={!children || undefined}>
      {Icon && <Icon aria-hidden />}
      {children}
    </AriaButton>
  );
}

interface LinkProps {
  to: string;
  variant?: "primary" | "plain";
  children: ReactNode;
}

/** A link that is an action of its page. */
export function ButtonLink({ to, variant = "primary", children }: LinkProps) {
  return (
    <Link to={to} className={styles[variant]}>
      {children}
    </Link>
  );
}
