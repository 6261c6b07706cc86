"""The steps of a build. They need only the standard library, apart from `icons` and `version_resource`."""
