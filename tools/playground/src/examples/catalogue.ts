import { lotSizing } from "./lot-sizing.js";
import { transport } from "./transport.js";

const WORKSHOP = String.raw`\ What should a furniture workshop make this week?
\ The duals, under Constraints, say what one more
\ board or hour would add to the profit.
Maximize
 profit: 45 chairs + 80 tables + 110 desks
   + 60 shelves + 20 stools
Subject To
 timber: 5 chairs + 20 tables + 22 desks
   + 12 shelves + 3 stools <= 1800
 joinery: 3 chairs + 4 tables + 7 desks
   + 3 shelves + 2 stools <= 620
 finishing: 2 chairs + 2 tables + 4 desks
   + 2 shelves + stools <= 400
 sets: chairs - 4 tables >= 0
 orders: desks + shelves >= 25
Bounds
 shelves <= 40
 stools <= 60
End
`;

const BLEND = String.raw`\ No blend of these grains meets all demands.
\ Which few of them are to blame?
Minimize
 cost: 21 oats + 18 maize + 46 soy + 12 bran
Subject To
 weight: oats + maize + soy + bran = 100
 protein: 0.12 oats + 0.09 maize + 0.44 soy
   + 0.16 bran >= 24
 fibre: 0.11 oats + 0.02 maize + 0.06 soy
   + 0.12 bran <= 8
 fat: 0.05 oats + 0.04 maize + 0.02 soy
   + 0.04 bran >= 3
 energy: 11 oats + 14 maize + 13 soy
   + 9 bran >= 1100
 taste: oats - bran >= 0
Bounds
 soy <= 25
 maize <= 60
End
`;

export const EXAMPLES = {
  "workshop.lp": { label: "Small LP", text: (): string => WORKSHOP },
  "lot-sizing.lp": { label: "MIP", text: (): string => lotSizing(7, 12, 7777) },
  "blend.lp": { label: "Infeasible", text: (): string => BLEND },
  "transport.lp": { label: "100,000 columns", text: (): string => transport(200, 500) },
};

export type ExampleName = keyof typeof EXAMPLES;
