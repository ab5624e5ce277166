// PGlite takes seconds to start, so these suites run in one file and share it.
import "./support/world.js";
import "./http/serving.suite.js";
import "./inbox/authenticate.suite.js";
import "./inbox/effects.suite.js";
import "./inbox/receive.suite.js";
import "./outbox/send.suite.js";
import "./outbox/effects.suite.js";
import "./queue/delivery.suite.js";
import "./handlers.suite.js";
