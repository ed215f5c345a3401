import type { Account } from "../api/schema";
import type { Option } from "../ui/Select";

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
