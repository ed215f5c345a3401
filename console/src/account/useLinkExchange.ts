import { useEffect, useState } from "react";
import { useNavigate } from "react-router";
import { takeDestination } from "./destination";
import { signIn } from "./session";

type Exchange =
  { state: "none" | "pending" } | { state: "failed"; error: Error; retry: () => void };

/** Takes the token out of the address, so that it stays out of the history and of screenshots. */
function takeToken(): string | null {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (token !== null) history.replaceState(history.state, "", location.pathname);
  return token;
}

/** Signs in with the token in the URL's fragment, whether it came with the page or later. */
export function useLinkExchange(): Exchange {
  const navigate = useNavigate();
  const [exchange, setExchange] = useState<Exchange>({ state: "none" });

  useEffect(() => {
    function redeem(token: string) {
      setExchange({ state: "pending" });
      signIn(token).then(
        () => navigate(takeDestination(), { replace: true }),
        (error: unknown) =>
          setExchange({ state: "failed", error: error as Error, retry: () => redeem(token) }),
      );
    }
    function checkAddress() {
      const token = takeToken();
      if (token !== null) redeem(token);
    }
    checkAddress();
    addEventListener("hashchange", checkAddress);
    return () => removeEventListener("hashchange", checkAddress);
  }, [navigate]);

  return exchange;
}
