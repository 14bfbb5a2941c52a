.ci/with-node 20 npm test
