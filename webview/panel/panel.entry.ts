import { adoptStyles } from "../controls/styles.ts";
import { Connection } from "./connection.ts";
import { MatchPage } from "./matchPage.ts";
import css from "./panel.css";

adoptStyles(css);

let page: MatchPage | undefined;

const connection: Connection = new Connection((message) => {
  if (message.type === "start") {
    page = new MatchPage(message.catalog, message.state, connection);
    document.body.replaceChildren(page.element);
  }
  if (message.type === "read") page?.cardIn(message.side)?.show(message.file, message.outcome);
  if (message.type === "preview") page?.cardIn(message.side)?.preview(message.file, message.view);
  if (message.type === "names") page?.offerNames(message.areShared);
  if (message.type === "progress") page?.showProgress(message);
  if (message.type === "matched") page?.showOutcome(message.outcome);
});
connection.send({ type: "ready" });
