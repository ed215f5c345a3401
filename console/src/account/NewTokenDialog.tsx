import { SecretDialog } from "../ui/SecretDialog";

interface Props {
  title: string;
  token: string;
  onClose: () => void;
}

export function NewTokenDialog({ title, token, onClose }: Props) {
  return (
    <SecretDialog title={title} secret={token} onClose={onClose}>
      Send it to the API in the header <code>Authorization: Bearer</code>.
    </SecretDialog>
  );
}
