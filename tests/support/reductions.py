"""Works out what each reduction policy must remove, from the reader's own count of uses."""

import math
from fractions import Fraction
from statistics import pstdev

REMOVING = {"high_lbd", "never_analysed", "low_activity", "long", "drawn", "expired"}
REMOVING |= {"other_tier", "unprotected", "plugin_removed"}
CHOSEN_ELSEWHERE = {"random": ("drawn", "not_drawn"), "plugin": ("plugin_removed", "plugin_kept")}


def threshold(usage, coverage):
    """Equation 4 of the coverage paper, in exact arithmetic."""
    needed = Fraction(str(coverage)) * sum(usage.values())
    return next(
        lbd
        for lbd in range(max(usage) + 1)
        if sum(uses for other, uses in usage.items() if other <= lbd) >= needed
    )


def trusted_lbd(database, entry):
    return math.inf if database.options["at_least_one_use"] and not entry.analysed else entry.lbd


def tier_of(database, entry):
    options, lbd = database.options, trusted_lbd(database, entry)
    conflicts = database.counts["conflict"]
    if options["reduction"] == "coverage":
        if not database.usage:
            return "support" if lbd < math.inf else "other"
        core = lbd <= threshold(database.usage, options["core_coverage"])
        support = lbd <= threshold(database.usage, options["support_coverage"])
    elif options["reduction"] == "maple":
        in_use = conflicts - entry.last_analysis < options["maple_patience"]
        core, support = (
            lbd <= options["maple_core_lbd"],
            in_use and lbd <= options["maple_support_lbd"],
        )
    elif options["reduction"] == "abcdsat":
        late = conflicts >= options["second_stage"] and not entry.demoted
        core, support = lbd <= (5 if late else 2), False
    else:
        return None
    return "core" if core else "support" if support else "other"


class ReductionCheck:
    def __init__(self, database, event):
        self.database, self.options, self.event = database, database.options, event
        self.entries = {n: e for n, e in database.clauses.items() if e.learnt and not e.shadowed}
        self.stated = {verdict["clause"]: verdict for verdict in event["verdicts"]}
        self.tiers = {number: tier_of(database, entry) for number, entry in self.entries.items()}
        self.why = {}

    def judge(self, numbers, why):
        for number in numbers:
            self.why.setdefault(number, why)

    def where(self, test):
        return [number for number, entry in self.entries.items() if test(entry)]

    def idle(self, entry):
        return self.database.counts["reduction"] - entry.last_interval

    def activity(self, number):
        # The stated figure, which `check_verdicts` compares with ours: near ties round its way.
        return self.stated[number]["activity"]

    def worse_share(self, numbers, worth, why):
        options = self.options
        count = int(options["reduce_fraction"] * len(numbers))
        ranked = sorted(numbers, key=lambda number: (worth(number), self.activity(number)))
        worst = ranked[:count]
        late = self.database.counts["conflict"] > options["quickselect_after"]
        assert ("quickselect" in self.event["figures"]) == (options["quickselect"] and late)
        if worst and options["quickselect"] and late:
            worst = [number for number in numbers if worth(number) <= worth(worst[-1])][:count]
        elif options["keep_recent"] == "improved":  # as in Glucose's code, others go in their place
            worst = [number for number in ranked if self.why.get(number) != "recent"][:count]
        self.judge([number for number in worst if worth(number) == -math.inf], "never_analysed")
        self.judge(worst, why)
        self.judge(numbers, "better_half")

    def by_activity(self):
        self.worse_share(list(self.entries), self.activity, "low_activity")

    def by_length(self):
        self.worse_share(list(self.entries), lambda n: -len(self.entries[n].literals), "long")

    def by_glucose(self):
        options = self.options
        lbd = {n: trusted_lbd(self.database, entry) for n, entry in self.entries.items()}
        if options["keep_glue"]:
            self.judge([n for n in lbd if lbd[n] <= options["glue_lbd"]], "glue")
        if options["keep_recent"] != "off":
            recent = self.where(lambda entry: getattr(entry, options["keep_recent"]))
            self.judge([n for n in recent if lbd[n] <= options["recent_lbd"]], "recent")
        if options["keep_better_half"]:
            self.worse_share(list(lbd), lambda number: -lbd[number], "high_lbd")
        self.judge(lbd, "unprotected")

    def by_lingeling(self):
        spread = self.event["figures"]["spread"]
        lbds = [entry.lbd for entry in self.entries.values()]
        assert math.isclose(spread, pstdev(lbds or [0]), abs_tol=1e-6)
        if self.options["spread_low"] <= spread <= self.options["spread_high"]:
            self.by_glucose()
        else:
            self.by_activity()

    def by_coverage(self):
        usage, options = self.database.usage, self.options
        assert self.event["usage"] == {str(lbd): uses for lbd, uses in usage.items()}, "miscounted"
        for tier in ("core", "support") if usage else ():
            expected = threshold(usage, options[f"{tier}_coverage"])
            assert self.event["thresholds"][tier] == expected, "not the threshold of equation 4"
        for number, tier in self.tiers.items():
            if tier == "other":
                self.judge([number], "other_tier")
            elif self.idle(self.entries[number]) >= options[f"{tier}_lifetime"]:
                self.judge([number], "expired")
        self.judge(self.entries, "within_lifetime")

    def by_maple(self):
        local = [number for number, tier in self.tiers.items() if tier == "other"]
        self.worse_share(local, self.activity, "low_activity")
        self.judge(self.entries, "kept_tier")

    def by_abcdsat(self):
        self.by_maple()
        core = [n for n, entry in self.entries.items() if self.tiers[n] == "core" and entry.lbd > 2]
        demoted = sorted(core, key=self.activity)[: self.options["demotions"]]
        assert self.event["figures"]["demoted"] == len(demoted)
        for number in demoted:
            self.entries[number].demoted = True

    def check_verdicts(self):
        for number, entry in self.entries.items():
            stated = dict(self.stated[number])
            activity = entry.activity / self.database.bump
            assert math.isclose(stated.pop("activity"), activity, rel_tol=1e-3, abs_tol=1e-9)
            assert stated == {
                "clause": number,
                "removed": self.why[number] in REMOVING,
                "why": self.why[number],
                "tier": self.tiers[number],
                "lbd": entry.lbd,
                "size": len(entry.literals),
                "idle": self.idle(entry),
            }
        for tier, counts in (self.event["tiers"] or {}).items():
            gone = [self.why[n] in REMOVING for n in self.entries if self.tiers[n] == tier]
            assert counts == {"kept": gone.count(False), "removed": gone.count(True)}

    def run(self):
        database, event, policy = self.database, self.event, self.options["reduction"]
        assert (event["policy"], event["number"]) == (policy, database.counts["reduction"] + 1)
        assert list(self.stated) == list(self.entries), "not the learnt clauses"
        self.judge((reason for _, reason in database.true.values()), "reason")
        self.judge(self.where(lambda entry: len(entry.literals) <= 2), "binary")
        self.judge(self.where(lambda entry: entry.lemma), "lemma")
        if policy in CHOSEN_ELSEWHERE:
            goes, stays = CHOSEN_ELSEWHERE[policy]
            self.judge([n for n, verdict in self.stated.items() if verdict["removed"]], goes)
            self.judge(self.entries, stays)
        else:
            getattr(self, f"by_{policy}")()
        self.check_verdicts()
        condemned = [number for number in self.entries if self.why[number] in REMOVING]
        assert event["removed"] == ([] if self.options["shadow"] else condemned), "wrong removals"
        for number, entry in self.entries.items():
            entry.used = entry.improved = False
            entry.shadowed = number in condemned
        for number in event["removed"]:
            del database.clauses[number]
        assert event["kept"] == sum(entry.learnt for entry in database.clauses.values())
