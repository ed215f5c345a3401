import { NavLink, useSearchParams, type NavLinkProps } from "react-router";
import { asLanguage } from "./choice";

/** A link between public pages. A language that the address names goes along. */
export function PublicLink({ to, hash, ...link }: NavLinkProps & { to: string; hash?: string }) {
  const asked = asLanguage(useSearchParams()[0].get("lang"));
  return <NavLink {...link} to={{ pathname: to, search: asked && `?lang=${asked}`, hash }} />;
}
