// What a point-cloud programmer would use instead, on one thread, as their users call them.
// Debian: libpcl-dev libeigen3-dev libglm-dev
// `./build.sh peers` compiles it with -O3 -DNDEBUG for its --width, and leaves out a library that is not installed.
// peers POINTS [WORKLOAD] prints "workload peer points-per-second", the best of several runs.
#define GLM_ENABLE_EXPERIMENTAL
#ifdef WITH_PCL
#include <pcl/common/transforms.h>
#include <pcl/point_types.h>
#endif
#ifdef WITH_GLM
#include <glm/gtx/dual_quaternion.hpp>
#endif

#include <Eigen/Geometry>
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <string>
#include <vector>

static long count;
static std::string only;

template <class Run>
static void Time(const char* workload, const char* peer, Run run) {
  if (!only.empty() && only != workload) return;
  using Clock = std::chrono::steady_clock;
  double best = 1e9;
  const auto deadline = Clock::now() + std::chrono::seconds(1);
  for (int runs = 0; runs < 7 || Clock::now() < deadline; runs++) {
    auto start = Clock::now();
    run();
    asm volatile("" ::: "memory");
    best = std::min(best, std::chrono::duration<double>(Clock::now() - start).count());
  }
  std::printf("%s %s %.0f\n", workload, peer, count / best);
}

int main(int argc, char** argv) {
  count = argc > 1 ? std::stol(argv[1]) : 16'000'000;
  only = argc > 2 ? argv[2] : "";
  const long n = count;
  constexpr int kPoses = 64;

  std::vector<Eigen::Quaternionf> turns;
  std::vector<Eigen::Vector3f> shifts;
  std::vector<Eigen::Matrix<float, 3, 4>> matrices;
  for (int k = 0; k < kPoses; k++) {
    Eigen::Quaternionf q(Eigen::AngleAxisf(0.02f * (k + 1), Eigen::Vector3f(1, 2, 3).normalized()));
    Eigen::Vector3f t = Eigen::Vector3f::Random();
    turns.push_back(q);
    shifts.push_back(t);
    matrices.push_back((Eigen::Translation3f(t) * q).affine());
  }

  Eigen::Matrix3Xf source = Eigen::Matrix3Xf::Random(3, n), target = source;

  const Eigen::Affine3f one = Eigen::Translation3f(shifts[9]) * turns[9];
#ifdef WITH_PCL
  pcl::PointCloud<pcl::PointXYZ> cloud, moved;
  for (long i = 0; i < n; i++) cloud.push_back({source(0, i), source(1, i), source(2, i)});
  moved = cloud;
  Time("uniform", "pcl", [&] { pcl::transformPointCloud(cloud, moved, one, false); });

  // In place, PCL copies no other field.
  if (only == "records") {
    pcl::PointCloud<pcl::PointXYZI> records;
    for (long i = 0; i < n; i++) records.push_back({source(0, i), source(1, i), source(2, i), 0.5f});
    Time("records", "pcl", [&] { pcl::transformPointCloud(records, records, one); });
  }
#endif
  Time("uniform", "eigen", [&] {
    const Eigen::Matrix3f r = one.linear();
    const Eigen::Vector3f t = one.translation();
    for (long i = 0; i < n; i++) target.col(i).noalias() = r * source.col(i) + t;
  });

  // Times rise evenly through 64 evenly spaced keyframes.
  Time("trajectory", "eigen", [&] {
    for (long i = 0; i < n; i++) {
      double at = (kPoses - 1.0) * i / n;
      int k = int(at);
      float u = float(at - k);
      target.col(i) = turns[k].slerp(u, turns[k + 1]) * source.col(i) + (1 - u) * shifts[k] + u * shifts[k + 1];
    }
  });
  if (only == "uniform" || only == "records" || only == "trajectory") return 0;

  // Four random bones of 64 for each point.
  Eigen::Matrix4Xi bones = Eigen::Matrix4Xi::NullaryExpr(4, n, [] { return std::rand() % kPoses; });
  Eigen::Matrix4Xf weights = Eigen::Matrix4Xf::Random(4, n).cwiseAbs();
  weights.array().rowwise() /= weights.colwise().sum().eval().array();
  Time("blend-matrix", "eigen", [&] {
    for (long i = 0; i < n; i++) {
      Eigen::Matrix<float, 3, 4> m = weights(0, i) * matrices[bones(0, i)];
      for (int j = 1; j < 4; j++) m += weights(j, i) * matrices[bones(j, i)];
      target.col(i) = m * source.col(i).homogeneous();
    }
  });
#ifdef WITH_GLM
  std::vector<glm::dualquat> duals;
  for (int k = 0; k < kPoses; k++) {
    const auto& q = turns[k];
    const auto& t = shifts[k];
    duals.emplace_back(glm::quat(q.w(), q.x(), q.y(), q.z()), glm::vec3(t.x(), t.y(), t.z()));
  }
  Time("blend-dual-quaternion", "glm", [&] {
    for (long i = 0; i < n; i++) {
      const glm::dualquat& first = duals[bones(0, i)];
      glm::dualquat sum = first * weights(0, i);
      for (int j = 1; j < 4; j++) {
        const glm::dualquat& next = duals[bones(j, i)];
        sum = sum + next * std::copysign(weights(j, i), glm::dot(first.real, next.real));
      }
      glm::vec3 p = glm::normalize(sum) * glm::vec3(source(0, i), source(1, i), source(2, i));
      target.col(i) << p.x, p.y, p.z;
    }
  });
#endif
}
