- name: Which test?
  href: choosing.md
- name: Comparing samples
  items:
  - name: Two samples and pairs
    href: location.md
  - name: The size of an effect
    href: estimates.md
  - name: Several groups
    href: groups.md
  - name: Repeated measures
    href: blocks.md
  - name: Scores, strata and any statistic
    href: linear-rank.md
- name: Experiments
  items:
  - name: Planning
    href: planning.md
  - name: Several events a user
    href: clusters.md
  - name: Looking as data arrive
    href: sequential.md
  - name: Time to an event
    href: censored.md
  - name: Thousands of metrics
    href: matrices.md
- name: Releases
  items:
  - name: Margins and verdicts
    href: releases.md
  - name: Percentiles
    href: percentiles.md
  - name: Whole distributions
    href: distributions.md
  - name: Two AUCs
    href: auc.md
- name: Series
  items:
  - name: Changes
    href: changes.md
  - name: Trends
    href: trends.md
  - name: Smooth patterns and lack of fit
    href: lack-of-fit.md
- name: Relations
  items:
  - name: Correlation
    href: association.md
  - name: Quantile regression
    href: quantile-regression.md
  - name: Tests in a regression
    href: regression.md
  - name: Real tables
    href: regression-tables.md
  - name: Homogeneity
    href: homogeneity.md
- name: Using it
  items:
  - name: P-values
    href: p-values.md
  - name: Input and results
    href: conventions.md
  - name: In a service
    href: services.md
  - name: Counts from a database
    href: scale.md
  - name: Ranks
    href: ranks.md
  - name: Exact distributions
    href: exact.md
  - name: Coming from R or SciPy
    href: migrating.md
- name: Methods
  items:
  - name: Defaults
    href: default-methods.md
  - name: Releases
    href: release-methods.md
  - name: Series
    href: series-methods.md
  - name: Regressions
    href: regression-methods.md
  - name: Exact laws
    href: exact-methods.md
  - name: The papers
    href: papers.md
- name: The project
  items:
  - name: Performance
    href: performance.md
  - name: Development
    href: development.md
