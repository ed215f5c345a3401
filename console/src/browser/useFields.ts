import { useState } from "react";

/** A form's values, and for each of them the props that tie a field to it. */
export function useFields<Values extends object>(initial: Values) {
  const [values, setValues] = useState(initial);
  const bind = <Name extends keyof Values>(name: Name) => ({
    value: values[name],
    onChange: (value: Values[Name]) => setValues((latest) => ({ ...latest, [name]: value })),
  });
  return [values, bind] as const;
}
