.ci/with-node 24 npm test
