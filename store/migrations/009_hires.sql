-- A container's order, in boxes, may name the haulier that it is hired out to.
CREATE INDEX tasks_hired ON tasks (deadline) WHERE instr(boxes, '"hire"');
