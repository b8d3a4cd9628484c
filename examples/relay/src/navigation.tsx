import { type ComponentProps, createContext, type ReactNode, use, useEffect, useState, useTransition } from "react";
import type { Environment } from "relay-runtime";
import { createEnvironment } from "./environment";

export interface Visit {
  readonly key: number;
  readonly search: string;
  /** Relay can extend a cached connection only from its ends, and a URL can start a list anywhere. */
  readonly environment: Environment;
}

export type Navigate = (url: string, options?: { replace?: boolean }) => void;

let visits = 0;
const visitHere = (): Visit => ({ key: visits++, search: location.search, environment: createEnvironment() });

export const NavigateContext = createContext<Navigate>(() => {});

/** The URL as state. The old view stays on screen, pending, until the new one has its data. */
export function useVisit(): [Visit, boolean, Navigate] {
  const [visit, setVisit] = useState(visitHere);
  const [isPending, startTransition] = useTransition();

  useEffect(() => {
    // A list keeps its place by its cursor, not in pixels.
    history.scrollRestoration = "manual";
    const onBack = (): void => startTransition(() => setVisit(visitHere()));
    addEventListener("popstate", onBack);
    return () => removeEventListener("popstate", onBack);
  }, []);

  const navigate: Navigate = (url, { replace } = {}) => {
    history[replace ? "replaceState" : "pushState"](null, "", url);
    startTransition(() => setVisit(visitHere()));
  };
  return [visit, isPending, navigate];
}

export function Link({ href, ...props }: ComponentProps<"a"> & { href: string }): ReactNode {
  const navigate = use(NavigateContext);
  return (
    <a
      {...props}
      href={href}
      onClick={(event) => {
        if (event.metaKey || event.ctrlKey || event.shiftKey) return;
        event.preventDefault();
        navigate(href);
      }}
    />
  );
}
