import { type ReactNode, Suspense, useEffect } from "react";
import { RelayEnvironmentProvider } from "react-relay";
import { ErrorBoundary } from "./ErrorBoundary";
import { paramsIn } from "./list-url";
import { NumberedPets } from "./NumberedPets";
import { Link, NavigateContext, useVisit } from "./navigation";
import { Owners } from "./Owners";
import { PetList } from "./PetList";
import { Toolbar } from "./Toolbar";

const views = { "": "Pets", pages: "Numbered pages", owners: "Owners" };

export function App(): ReactNode {
  const [visit, isPending, navigate] = useVisit();
  const query = new URLSearchParams(visit.search);
  const view = query.get("view") ?? "";
  const params = paramsIn(visit.search);

  // Each visit starts at its top.
  useEffect(() => {
    scrollTo(0, 0);
  }, [visit]);

  return (
    <NavigateContext value={navigate}>
      <header>
        <h1>The shelter</h1>
        <nav aria-label="Views">
          {Object.entries(views).map(([name, label]) => (
            <Link key={name} href={name ? `/?view=${name}` : "/"} aria-current={name === view ? "page" : undefined}>
              {label}
            </Link>
          ))}
        </nav>
      </header>
      <main>
        {view !== "owners" && <Toolbar params={params} />}
        <div aria-busy={isPending}>
          <RelayEnvironmentProvider environment={visit.environment}>
            <ErrorBoundary visit={visit.key}>
              <Suspense
                fallback={
                  <p role="status" className="notice">
                    Loading…
                  </p>
                }
              >
                {view === "owners" ? (
                  <Owners only={query.get("owner")} />
                ) : view === "pages" ? (
                  <NumberedPets params={params} />
                ) : (
                  <PetList params={params} />
                )}
              </Suspense>
            </ErrorBoundary>
          </RelayEnvironmentProvider>
        </div>
      </main>
    </NavigateContext>
  );
}
