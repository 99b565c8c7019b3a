- name: Manual
  href: docs/
- name: API reference
  href: api/
