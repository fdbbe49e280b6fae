# Keys of `document` that all of a company's specs share. The company is made up.
supplier: Example Drives Ltd
address: |
  1 Example Road
  Exampletown
logo: logo.svg
confidentiality: Example with made-up data
