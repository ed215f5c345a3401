import { useMutation } from "@tanstack/react-query";
import { saveFile } from "../browser/saveFile";
import { toast } from "../ui/Toasts";
import { unwrap } from "./client";

/** Fetches a file, saves it and says so. */
export function useDownload<Input = void>(
  nameOf: (input: Input) => string,
  request: (input: Input) => Parameters<typeof unwrap<Blob>>[0],
) {
  return useMutation({
    mutationFn: (input: Input) => unwrap(request(input)),
    onSuccess: (contents, input) => {
      const name = nameOf(input);
      saveFile(name, contents);
      toast(`Saved ${name}.`);
    },
  });
}
