import { ActivityGraphError } from "../../graph/errors.js";
import { FOCUS } from "../../view/focus.js";
import type { NodeView } from "../../view/node-view.js";
import type { ViewConstructor } from "../../view/scope.js";

function refuseEdit(): never {
  throw new ActivityGraphError(
    "read-only-view",
    "A view of a DocumentGraph may draw on several documents, so it cannot be edited. Edit its clone(), or graph.document(name), and add that to the graph.",
  );
}

/** The same views without editing. Their clones are ordinary views again. */
export function readOnly(Editable: ViewConstructor): ViewConstructor {
  return class View extends Editable {
    override set(): never {
      refuseEdit();
    }

    override add(): never {
      refuseEdit();
    }

    override remove(): never {
      refuseEdit();
    }

    override clone(): NodeView {
      const { scope, id, node } = super.clone()[FOCUS];
      return new Editable({ ...scope, View: Editable, sources: undefined }, id, node);
    }
  };
}
