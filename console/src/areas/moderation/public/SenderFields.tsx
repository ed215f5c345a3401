import type { ComponentProps } from "react";
import { TextField } from "../../../ui/TextField";

type Binding = Partial<ComponentProps<typeof TextField>>;

/** Who is complaining, and where they are answered. */
export function SenderFields({ name, email }: { name: Binding; email: Binding }) {
  return (
    <>
      <TextField
        label="Your name"
        autoComplete="name"
        isProse
        isRequired
        maxLength={200}
        {...name}
      />
      <TextField
        label="Your e-mail address"
        type="email"
        autoComplete="email"
        isRequired
        {...email}
      />
    </>
  );
}
