export { ClusterError } from "./cluster-error.js";
export type { Cluster, ClusterOptions, DistributeOption, FollowOptions, SolveState, SubmitOptions } from "./cluster.js";
export { openCluster } from "./open-cluster.js";
