\ Whole tables and chairs for the most profit, within the wood and the hours at hand.
Maximize
 profit: 70 tables + 30 chairs
Subject To
 wood: 5 tables + 2 chairs <= 93
 hours: 3 tables + 1.5 chairs <= 61
Generals
 tables chairs
End
