import { describeWith } from "./requirements.js";
import { hasShared } from "./shared.js";

export const describeWithShared = describeWith("the ../shared folder", hasShared);
