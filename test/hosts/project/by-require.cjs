module.exports = {
  core: require('tvd-solver'),
  analysis: require('tvd-solver/analysis'),
  io: require('tvd-solver/io'),
  presets: require('tvd-solver/presets'),
};
