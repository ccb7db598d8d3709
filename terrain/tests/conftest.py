import os

import pytest

pytest.register_assert_rewrite("answers", "program")


@pytest.fixture(scope="session", autouse=True)
def own_mpi_folder(tmp_path_factory: pytest.TempPathFactory) -> None:
    """An mpirun that ends removes a folder that one in a parallel test may have just made."""
    os.environ["OMPI_MCA_orte_tmpdir_base"] = str(tmp_path_factory.mktemp("mpi"))
