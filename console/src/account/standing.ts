import type { Account } from "../api/schema";
import type { Option } from "../ui/Select";

/** This account comes from the server's settings, and the API refuses to change it. */
export const FIRST_ADMIN_ID = "admin";

export const ROLES: Option<Account["role"]>[] = [
  { id: "user", label: "User" },
  { id: "admin", label: "Admin" },
];

export const PLANS: Option<Account["plan_tier"]>[] = [
  { id: "scout", label: "Scout" },
  { id: "starter", label: "Starter" },
  { id: "pro", label: "Pro" },
  { id: "business", label: "Business" },
];
