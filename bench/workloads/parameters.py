"""The ParamTools side of suites/parameters.js: python parameters.py JOB.json. It does what parameters.js does."""

import json
import sys
import time

import marshmallow
import paramtools


class CompatibleData(marshmallow.Schema):
    puf = marshmallow.fields.Boolean()
    cps = marshmallow.fields.Boolean()


paramtools.register_custom_type("compatible_data", marshmallow.fields.Nested(CompatibleData()))

with open(sys.argv[1], encoding="utf-8") as file:
    job = json.load(file)


class Policy(paramtools.Parameters):
    defaults = job["defaults"]
    label_to_extend = "year"


loads, adjustments = [], []
for _ in range(job["repeats"]):
    start = time.perf_counter()
    policy = Policy()
    loaded = time.perf_counter()
    policy.adjust(job["adjustment"])
    adjustments.append(time.perf_counter() - loaded)
    loads.append(loaded - start)

values = {name: [dict(one) for one in policy.sel[name]] for name in policy.keys()}
result = {"version": paramtools.__version__, "loads": loads, "adjustments": adjustments, "values": values}
json.dump(result, sys.stdout, default=lambda number: number.item())
