// Compiled beside the types that are generated from test/codegen/kitchen.ts.
import { create, type Value, type View, type ViewOf } from "activitygraph";
import { typeOf } from "./assertions.js";

export function reading(view: View): void {
  // @ts-expect-error Only a Recipe has servings.
  view.servings;
  typeOf(view.rating).is<number | undefined>(true);
  typeOf(view.anything).is<Value | undefined>(true);
  if (view.is("Soup")) {
    const article: ViewOf<"Article"> = view;
    typeOf(article.content).is<string | undefined>(true);
    typeOf(view.servings).is<number | undefined>(true);
    typeOf(view.tested).is<Date | undefined>(true);
    typeOf(view.tipMap).is<Record<string, string> | undefined>(true);
    typeOf(view.steps).is<string[]>(true);
    typeOf(view.ovens[0]?.heat).is<number | string | undefined>(true);
    typeOf(view.ovens[0]?.usedFor?.servings).is<number | undefined>(true);
    typeOf(view["prep-time"]).is<string | undefined>(true);
    typeOf(view.description).is<string | undefined>(true);
    typeOf(view["ex:content"]).is<number | undefined>(true);
    // @ts-expect-error A view must not look like an array.
    view.length;
  } else typeOf(view).is<View>(true);
  if (view.is("Album")) typeOf(view.totalItems).is<number | undefined>(true);
  if (view.is("fw:Album")) typeOf(view.released).is<string | undefined>(true);
  if (view.is("Commit")) typeOf(view["forge:description"]).is<View | undefined>(true);
}

export const visual: ViewOf<"Visual"> = create("Video");
create("Recipe", { servings: 4, content: "text", "ex:content": 1, length: 2, ovens: [{ type: "Oven", heat: 200 }] });
create("Create", { object: { type: "Soup", tipMap: { en: "Stir." } } });
// @ts-expect-error Servings are a number.
create("Recipe", { servings: "4" });
// @ts-expect-error A Note has no servings.
create("Note", { servings: 4 });
// @ts-expect-error A nested Soup is checked too.
create("Create", { object: { type: "Soup", servings: "4" } });
// @ts-expect-error So is a term that goes by its compact IRI.
create("Recipe", { "ex:content": "text" });
// @ts-expect-error And so is an edit.
create("Recipe").set("vegan", "yes");
