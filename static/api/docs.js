"use strict";
const reference = document.getElementById("reference");
// Without a validator, Swagger UI asks nothing of another host.
SwaggerUIBundle({
  domNode: reference,
  url: reference.dataset.schema,
  validatorUrl: null,
  defaultModelsExpandDepth: 0,
  syntaxHighlight: false,
});
