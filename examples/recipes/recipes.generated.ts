// Generated from an ontology by activitygraph. Edit the ontology, not this file.
import type { NodeInput, ViewWith } from "activitygraph";

declare module "activitygraph" {
  interface Classes {
    /** How to make a dish. https://example.com/ns/cooking#Recipe */
    Recipe: "Recipe" | "Article" | "Object";
    /** Something that goes into a dish. https://example.com/ns/cooking#Ingredient */
    Ingredient: "Ingredient" | "Object";
    /** The actor makes the dish of a recipe. https://example.com/ns/cooking#Cook */
    Cook: "Cook" | "Activity" | "Object";
  }
  interface Domains {
    servings: "Recipe";
    ingredients: "Recipe";
    steps: "Recipe";
    grams: "Ingredient";
  }
  interface Properties {
    /** How many people it feeds. https://example.com/ns/cooking#servings */
    servings: number | undefined;
    /** What goes into it. https://example.com/ns/cooking#ingredients */
    ingredients: ViewWith<"Ingredient">[];
    /** What to do, in order. https://example.com/ns/cooking#steps */
    steps: string[];
    /** How much of it is needed. https://example.com/ns/cooking#grams */
    grams: number | undefined;
  }
  interface Inputs {
    /** How many people it feeds. https://example.com/ns/cooking#servings */
    servings: number;
    /** What goes into it. https://example.com/ns/cooking#ingredients */
    ingredients: NodeInput | readonly NodeInput[];
    /** What to do, in order. https://example.com/ns/cooking#steps */
    steps: string | readonly string[];
    /** How much of it is needed. https://example.com/ns/cooking#grams */
    grams: number;
  }
}
