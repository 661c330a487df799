agedsl: 1
data:
  reads: { kind: readings, file: reads.csv, count: n, groups: sex }
error_models:
  lab: { fitted: fit, reader: b, uncertainty: true }
analyses:
  agree: { kind: precision, data: reads, reference: a }
  fit:
    kind: reader_error
    data: reads
    ages: 1..6
    starts: 2
    models:
      named: { outliers: 0.01, readers: { a: { sd: { form: spline, knots: [1, 3, 6] } }, b: { sd: { same_as: a }, mean: proportional } } }
      own: { parameters: { cv: { start: 0.1, min: 0.01, max: 2 } }, readers: { all: { sd: 0.1 + cv * age, distribution: gamma } } }
  shown: { kind: matrix, error_model: lab, ages: 1..6 }
  study: { kind: reader_simulation, ages: 1..4, composition: 5 - age, readers: { a: lab, b: lab }, fish: [20, 40], replicates: 2, target_error: 30, models: { m: { readers: { all: { sd: constant_cv } } } } }
