import { NavLink } from "react-router";
import { PublicFrame } from "../../../frame/PublicFrame";
import { WalletControl } from "./WalletControl";

const WORDS = {
  skip: "Skip to content",
  navigation: "Links and copyright",
  signIn: "Sign in to an account",
  limits:
    "Picket keeps the index of links. It cannot remove a copy from IPFS, or stop a contract from selling one.",
  demo: "Demo",
  madeUp: "These links are made up.",
};

const PAGES = {
  "/links": "Links",
  "/my-links": "My links",
  "/my-reports": "My reports",
  "/copyright": "Copyright",
};

export function LinksFrame() {
  const links = Object.entries(PAGES).map(([path, name]) => (
    <NavLink key={path} to={path}>
      {name}
    </NavLink>
  ));
  return <PublicFrame words={WORDS} links={links} control={<WalletControl />} />;
}
