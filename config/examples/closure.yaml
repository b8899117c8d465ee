# yaml-language-server: $schema=../schemas/faults.schema.json
# A what-if for regional.yaml: the trunk is shut east of the junction in the morning peak, and a
# railcar breaks down on the branch. docs/faults.md walks through it.
faults:
  - {id: trespass, kind: line-closure, between: [Ferndale, Redcliff], from: "08:00", until: "08:30"}
  - {id: doors, kind: train-breakdown, train: Railcar-1, from: "08:40", until: "08:52"}
