import { useState } from "react";

/** Gives, for the name of one of `values`, the props that tie a field to it. */
export function binder<Values extends object>(values: Values, onChange: (values: Values) => void) {
  return <Name extends keyof Values>(name: Name) => ({
    value: values[name],
    onChange: (value: Values[Name]) => onChange({ ...values, [name]: value }),
  });
}

/** A form's values, and their `binder`. */
export function useFields<Values extends object>(initial: Values) {
  const [values, setValues] = useState(initial);
  return [values, binder(values, setValues)] as const;
}
