"""The experiments of Nabeshima and Inoue (2017) on which learnt clauses get used."""
