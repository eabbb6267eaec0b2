export * from "@zerogap/solver";
