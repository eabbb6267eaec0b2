module.exports = require("@zerogap/solver");
